//! An edge of the constraint graph.

use dpop_model::AgentId;

use super::role::Role;
use super::shape::{Item, Shape, Target, classes};
use crate::view::{EdgeKind, SceneEdge};

#[derive(PartialEq)]
pub(super) struct Edge {
    pub edge: SceneEdge,
    pub nearness: Nearness,
    /// Whether the agents stand in a line, so that all edges arch over it.
    pub is_in_line: bool,
    pub pick: Option<Pick>,
}

/// How an edge is related to the agent that acts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Nearness {
    /// It ends there.
    Near,
    /// It does not.
    Far,
    /// It neither stands out nor fades.
    Neutral,
}

/// The agent that a click on an edge picks.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Pick {
    pub agent: AgentId,
    pub is_picked: bool,
}

impl Edge {
    pub(super) fn paint(&self) -> Vec<Item> {
        let SceneEdge { path, kind, crossbars, clashes, .. } = &self.edge;
        let class = classes(
            "edge",
            &[
                ("tree", *kind == EdgeKind::Tree),
                ("back", *kind == EdgeKind::Back),
                ("near", self.nearness == Nearness::Near),
                ("far", self.nearness == Nearness::Far),
                ("clash", *clashes),
                ("picked", self.is_picked()),
            ],
        );
        let role = self.role();
        let mut items = vec![Shape::path(role, path.clone()).class(class).into()];
        if let Some(crossbars) = crossbars {
            let is_faded = matches!(role, Role::FarEdge | Role::FarBackEdge);
            let role = if is_faded { Role::FarHard } else { Role::Hard };
            items.push(Shape::path(role, crossbars.as_str()).class("hard").into());
        }
        if let Some(pick) = self.pick {
            let reach = Shape::path(Role::Handle, path.clone()).class("reach");
            items.push(Shape { target: Some(Target::Agent(pick.agent)), ..reach }.into());
        }
        items
    }

    fn is_picked(&self) -> bool {
        self.pick.is_some_and(|pick| pick.is_picked)
    }

    fn role(&self) -> Role {
        if self.is_picked() {
            return Role::PickedEdge;
        }
        if let Some(width) = self.edge.weight {
            return Role::WeighedEdge { width, clashes: self.edge.clashes };
        }
        if self.edge.clashes {
            return Role::Clash;
        }
        match (self.edge.kind, self.nearness) {
            (EdgeKind::Tree, _) => Role::TreeEdge,
            (EdgeKind::Back, Nearness::Near) => Role::NearBackEdge,
            (EdgeKind::Back, Nearness::Far) => Role::FarBackEdge,
            (EdgeKind::Back, Nearness::Neutral) => Role::BackEdge,
            (EdgeKind::Unexplored, Nearness::Near) if self.is_in_line => Role::NearEdge,
            (EdgeKind::Unexplored, Nearness::Far) if self.is_in_line => Role::FarEdge,
            (EdgeKind::Unexplored, _) => Role::Edge,
        }
    }
}
