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
            Edit::Each(ref all) => {
                for edit in all {
                    self.follow(edit, before, after);
                }
            }
            Edit::SetDomains(ref ids, _) => self.domain = Some(after[ids[0]].domain.clone()),
            Edit::Fill(_, preset) => self.preset = Some(preset),
            Edit::AddAgent(_) | Edit::AddVariable(_) => self.shape_variable(before, after),
            // Connecting two agents may only have selected the constraint that they have.
            Edit::Connect(..) | Edit::AddConstraint(_)
                if after.constraints.len() > before.constraints.len() =>
            {
                self.shape_constraint(ConstraintId(before.constraints.len()), after);
            }
            _ => {}
        }
    }

    /// Gives the new variable the domain that was last set, or else that of the variable before it.
    fn shape_variable(&self, before: &Instance, after: &mut Instance) {
        let last_domain = before.variables.last().map(|last| &last.domain);
        if let Some(domain) = self.domain.as_ref().or(last_domain) {
            // It is in no constraint yet, so nothing can refuse that.
            let _ = after.set_domain(VarId(before.variables.len()), domain.clone());
        }
    }

    fn shape_constraint(&self, id: ConstraintId, after: &mut Instance) {
        let preset = match self.preset {
            // Each table gets numbers of its own.
            Some(Preset::Random(seed)) => Preset::Random(seed.wrapping_add(id.0 as u64 + 1)),
            Some(preset) if after[id].scope.len() > 1 => preset,
            _ => return,
        };
        // It has just been filled with zeros, so it is not too large.
        let _ = after.fill(id, preset);
    }
}
