//! Meeting scheduling, in the form that is known as PEAV: private events as variables.

use serde::{Deserialize, Serialize};

use super::writer::Writer;
use super::{BadParameter, SeededRng, interval, require, require_count};
use crate::{Instance, Objective, VarId};

/// One agent for each person, with a variable for each of their meetings. All who attend a meeting
/// must agree on its slot, and nobody can be in two at once. Each person likes each slot of each
/// meeting from 0 to 9, and the total is maximized. Attendees are picked among those who are free
/// under one random timetable, so there is always a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MeetingScheduling {
    /// How many people.
    pub people: usize,
    /// How many meetings.
    pub meetings: usize,
    /// How many people attend each.
    pub attendees: usize,
    /// How many time slots, from 1 up.
    pub slots: usize,
}

impl MeetingScheduling {
    /// The instance for `seed`.
    ///
    /// # Errors
    /// If a parameter is out of range, or the meetings cannot all take place.
    pub fn generate(&self, seed: u64) -> Result<Instance, BadParameter> {
        self.check()?;
        let Self { people, meetings, attendees, slots } = *self;
        let mut rng = SeededRng::new(seed);
        let diaries = self.diaries(&mut rng);

        let title = format!(
            "Meetings: {people} people, {meetings} meetings of {attendees}, {slots} slots, seed {seed}"
        );
        let mut plan = Writer::new(title, Objective::Max);
        let domain = interval(1, slots as i64)?;
        let mut latest_copy: Vec<Option<VarId>> = vec![None; meetings + 1];
        for (person, diary) in (1..).zip(diaries) {
            plan.agent(&format!("p{person}"));
            let mut own = Vec::new();
            for meeting in diary {
                let copy = plan.variable(&format!("m{meeting}_p{person}"), &domain);
                plan.preference(&format!("likes{meeting}_p{person}"), copy, &mut rng);
                // A chain of equalities makes all copies of a meeting agree.
                if let Some(other) = latest_copy[meeting].replace(copy) {
                    let name = format!("agree{meeting}_p{person}");
                    plan.rule(&name, vec![other, copy], "0", Some("X1 = X2"));
                }
                for &(earlier, other) in &own {
                    let name = format!("apart{earlier}_{meeting}_p{person}");
                    plan.rule(&name, vec![other, copy], "0", Some("X1 != X2"));
                }
                own.push((meeting, copy));
            }
        }
        Ok(plan.finish())
    }

    fn check(&self) -> Result<(), BadParameter> {
        let Self { people, meetings, attendees, slots } = *self;
        require_count(people, 1000, "people")?;
        require_count(meetings, 500, "meetings")?;
        require_count(slots, 50, "slots")?;
        let most = people.min(10);
        require(
            (1..=most).contains(&attendees),
            format!("a meeting must have 1 to {most} attendees"),
        )?;
        let room = people / attendees * slots;
        require(
            meetings <= room,
            format!("these people and slots have room for at most {room} meetings"),
        )
    }

    /// The meetings of each person, under one random timetable in which none clash.
    fn diaries(&self, rng: &mut SeededRng) -> Vec<Vec<usize>> {
        let mut diaries = vec![Vec::new(); self.people];
        let mut free_in_slot: Vec<Vec<usize>> = vec![(0..self.people).collect(); self.slots];
        for meeting in 1..=self.meetings {
            free_in_slot.retain(|free| free.len() >= self.attendees);
            let slot = rng.below(free_in_slot.len());
            for person in rng.pick(free_in_slot[slot].clone(), self.attendees) {
                free_in_slot[slot].retain(|&other| other != person);
                diaries[person].push(meeting);
            }
        }
        diaries
    }
}
