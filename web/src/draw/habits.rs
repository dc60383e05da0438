//! What a new variable and a new constraint start as: whatever was chosen last.

use dpop_model::{ConstraintId, Domain, Instance, Preset, VarId};

use super::edit::Edit;

#[derive(Default)]
pub(super) struct Habits {
    domain: Option<Domain>,
    preset: Option<Preset>,
}

impl Habits {
    /// Takes note of an `edit` that has made `after` of `before`, and shapes what it has added.
    pub(super) fn follow(&mut self, edit: &Edit, before: &Instance, after: &mut Instance) {
        match *edit {
            Edit::Each(ref all) => all.iter().for_each(|one| self.follow(one, before, after)),
            Edit::SetDomains(ref ids, _) => self.domain = Some(after[ids[0]].domain.clone()),
            Edit::Fill(_, preset) => self.preset = Some(preset),
            Edit::AddAgent(_) | Edit::AddVariable(_) => {
                let latest =
                    self.domain.as_ref().or(before.variables.last().map(|last| &last.domain));
                // It is in no constraint yet, so nothing can refuse that.
                let _ = latest
                    .map(|domain| after.set_domain(VarId(before.variables.len()), domain.clone()));
            }
            Edit::Connect(..) | Edit::AddConstraint(_)
                if after.constraints.len() > before.constraints.len() =>
            {
                let id = ConstraintId(before.constraints.len());
                let preset = match self.preset {
                    Some(Preset::Random(seed)) => {
                        Preset::Random(seed.wrapping_add(id.0 as u64 + 1))
                    }
                    Some(preset) if after[id].scope.len() > 1 => preset,
                    _ => return,
                };
                // It has just been filled with zeros, so it is not too large.
                let _ = after.fill(id, preset);
            }
            _ => {}
        }
    }
}
