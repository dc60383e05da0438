//! What a new variable and a new constraint start as: whatever was chosen last.

use dpop_formats::Template;
use dpop_model::{ConstraintId, Domain, Instance, Preset, VarId};

use super::edit::{Edit, constraint_on};
use super::pairs;

#[derive(Default)]
pub(super) struct Habits {
    domain: Option<Domain>,
    preset: Option<Preset>,
    /// The last formula for each number of variables, unless such a table was filled since.
    formulas: Vec<Template>,
}

impl Habits {
    /// If `edit` adds a constraint for which there is a formula, the edit that adds it with that.
    pub(super) fn with_last_formula(&self, edit: &Edit, instance: &Instance) -> Option<Edit> {
        if !edit.fits(instance) {
            return None;
        }
        let scope = match *edit {
            Edit::AddConstraint(ref scope) => scope.clone(),
            Edit::Connect(a, b) => {
                let [x, y] = pairs::only_pair(instance, a, b)?;
                if constraint_on(instance, x, y).is_some() {
                    return None;
                }
                vec![x, y]
            }
            _ => return None,
        };
        let template = self.formulas.iter().find(|template| template.arity() == scope.len())?;
        let text = template.text_for(instance, &scope);
        Some(Edit::RepeatFormula(scope, text))
    }

    /// Takes note of an `edit` that has made `after` of `before`, and shapes what it has added.
    pub(super) fn follow(&mut self, edit: &Edit, before: &Instance, after: &mut Instance) {
        match *edit {
            Edit::Each(ref all) => {
                for edit in all {
                    self.follow(edit, before, after);
                }
            }
            Edit::SetDomains(ref ids, _) => self.domain = Some(after[ids[0]].domain.clone()),
            Edit::Fill(id, preset) => {
                self.preset = Some(preset);
                self.note_formula(after, id);
            }
            Edit::SetFormula(ref ids, _) => {
                // Of many constraints, one of each size tells all that there is to know.
                let mut ids = ids.clone();
                ids.sort_by_key(|&id| after[id].scope.len());
                ids.dedup_by_key(|id| after[*id].scope.len());
                for id in ids {
                    self.note_formula(after, id);
                }
            }
            Edit::Expand(id) => self.note_formula(after, id),
            Edit::AddFormula(_) if after.constraints.len() > before.constraints.len() => {
                self.note_formula(after, ConstraintId(before.constraints.len()));
            }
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

    /// The next constraint on as many variables gets this one's formula, or none if it has none.
    fn note_formula(&mut self, instance: &Instance, id: ConstraintId) {
        self.formulas.retain(|template| template.arity() != instance[id].scope.len());
        self.formulas.extend(Template::of(instance, id));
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
