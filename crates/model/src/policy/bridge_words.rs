// BRIDGE: these go with words.rs, once their callers import `wsp_text::PolicyWords`.

use super::*;

impl Policy {
    /// What every verdict is subject to, each as a sentence, with the main ones first.
    pub fn caveats(&self) -> Vec<String> {
        let stored = self.drawing.iter().flat_map(|drawing| &drawing.caveats);
        let mut caveats = self.main_caveats();
        caveats.extend(stored.map(|caveat| format!("{}.", capitalized(caveat))));
        let others = self
            .casbin_caveats()
            .filter(|caveat| !caveat.contains(TAKEN_FOR_A_PERSON));
        caveats.extend(others.map(String::from));
        caveats
    }

    /// What the policy simplifies, if it has caveats.
    pub fn source_of_caveats(&self) -> &'static str {
        match (self.casbin_caveats().next(), &self.drawing) {
            (None, _) => "the model",
            (Some(_), None) => "the Casbin policy",
            (Some(_), Some(_)) => "the model and the Casbin policy",
        }
    }

    /// That some people may not be real ones, and that some tasks were left out.
    pub fn main_caveats(&self) -> Vec<String> {
        let mut caveats = Vec::from_iter(self.caveat_on_stand_ins());
        caveats.extend(self.caveat_on_tasks());
        let on_people = self
            .casbin_caveats()
            .filter(|caveat| caveat.contains(TAKEN_FOR_A_PERSON));
        caveats.extend(on_people.map(String::from));
        caveats
    }

    pub fn caveat_on_stand_ins(&self) -> Option<String> {
        let stand_ins = Vec::from_iter(self.all_stand_ins());
        let names = self.resource_list(&stand_ins);
        match stand_ins.len() {
            0 => None,
            1 => Some(format!("{names} is a stand-in, not a real person.")),
            _ => Some(format!("{names} are stand-ins, not real people.")),
        }
    }

    fn caveat_on_tasks(&self) -> Option<String> {
        let left_out = self.drawn_tasks().iter().filter(|task| task.step.is_none());
        let names = join_some(left_out.clone().map(|task| format!("“{}”", task.name)));
        match left_out.count() {
            0 => None,
            1 => Some(format!("The task {names} of the model was left out.")),
            _ => Some(format!("The tasks {names} of the model were left out.")),
        }
    }

    /// Says what `edit`, which led to `after`, took away that a second click would not bring back.
    pub fn describe_loss(&self, edit: &Edit, after: &Self) -> Option<String> {
        match *edit {
            Edit::Delete(kind, index) => Some(self.describe_deletion(kind, index)),
            Edit::DropRule(_) => self.describe_lost_rules(after, |_| true),
            Edit::ToggleExclusion(..) | Edit::TogglePair(..) => {
                self.describe_lost_rules(after, |rule| !rule.label.is_empty() || rule.locked)
            }
            Edit::ToggleStep(step) => {
                let name = self.step(step);
                Some(if after.grants[step].is_clear() {
                    format!("Withdrew every direct grant of “{name}”.")
                } else {
                    format!("Granted “{name}” to everyone.")
                })
            }
            Edit::ToggleResource(resource) => {
                let name = self.resource(resource);
                let mut steps = after.step_ids();
                Some(if steps.any(|step| after.is_granted(step, resource)) {
                    format!("Granted every step to “{name}”.")
                } else {
                    format!("Withdrew every direct grant from “{name}”.")
                })
            }
            _ => None,
        }
    }

    /// Says what else goes or changes when this item is deleted.
    pub fn describe_deletion(&self, kind: ItemKind, index: usize) -> String {
        let effects = match kind {
            ItemKind::Step | ItemKind::Resource => self.effects_on_rules(kind, index),
            ItemKind::Role => self.effects_of_role(RoleId::new(index)),
            ItemKind::Department => self.effects_of_department(DepartmentId::new(index)),
            ItemKind::Route => self.effects_of_route(RouteId::new(index)),
        };
        format!(
            "Deleted the {} “{}”.{}",
            kind.noun(),
            self.items(kind)[index].name,
            effects.unwrap_or_default()
        )
    }

    /// Names the rules that matter and that `after` no longer has.
    fn describe_lost_rules(&self, after: &Self, matters: fn(&Rule) -> bool) -> Option<String> {
        let mut lost = Vec::new();
        for rule in self.rules() {
            if matters(rule) && after.position_of(rule.id()).is_none() {
                lost.push(self.describe(rule));
            }
        }
        (!lost.is_empty()).then(|| format!("Removed the rule that {}.", join_some(lost.iter())))
    }

    fn effects_of_role(&self, role: RoleId) -> Option<String> {
        let Role { members, steps } = &self.roles[role];
        let (members, steps) = (members.len(), steps.len());
        (members > 0 && steps > 0).then(|| {
            format!(
                " It had let {} do {}.",
                count_of(members, "resource"),
                count_of(steps, "step")
            )
        })
    }

    fn effects_of_department(&self, department: DepartmentId) -> Option<String> {
        let members = self.members_by_department().remove(&department)?;
        Some(format!(
            " That leaves {} with no department.",
            self.resource_list(&members)
        ))
    }

    fn effects_of_route(&self, route: RouteId) -> Option<String> {
        let only_here: Vec<StepId> = self
            .steps_on(Some(route))
            .filter(|&step| self.routes_with(step).count() == 1)
            .collect();
        (self.routes.len() > 1 && !only_here.is_empty()).then(|| {
            format!(
                " No other route had {}, so now they all do.",
                self.step_list(&only_here)
            )
        })
    }

    fn effects_on_rules(&self, kind: ItemKind, index: usize) -> Option<String> {
        // Both keep this policy's positions, so that it can put them in words.
        let mut gone = Vec::new();
        let mut changed = Vec::new();
        for rule in self.rules() {
            let mut after = rule.clone();
            let stays = match kind {
                ItemKind::Step => after.shrink_to(
                    rule.steps
                        .iter()
                        .copied()
                        .filter(|&step| step != StepId::new(index))
                        .collect(),
                ),
                _ => {
                    for list in after.demand.resource_lists_mut() {
                        list.retain(|&resource| resource != ResourceId::new(index));
                    }
                    true
                }
            };
            if !stays {
                gone.push(rule.clone());
            } else if after != *rule {
                changed.push(after);
            }
        }
        if gone.is_empty() && changed.is_empty() {
            return None;
        }

        let quoted = |rules: &[Rule]| {
            join_some(
                rules
                    .iter()
                    .map(|rule| format!("“{}”", self.describe(rule))),
            )
        };
        let mut text = String::new();
        if !gone.is_empty() {
            text += &format!(
                " {} went with it: {}.",
                count_of(gone.len(), "rule"),
                quoted(&gone)
            );
        }
        if !changed.is_empty() {
            text += &format!(
                " {} changed, to {}.",
                count_of(changed.len(), "rule"),
                quoted(&changed)
            );
        }
        Some(text)
    }
}
