//! What each access looks like on each bus.

mod coverage;
mod plan;
mod planner;
mod request;

use std::collections::{BTreeMap, HashMap};

pub use plan::*;
pub use request::{Request, Subject};

use super::{Chip, Frame, Id, Number, Source};
use crate::diagnostic::Origin;
use crate::limits::{self, grouped};
use crate::schema::number::Refusal;
use planner::Planner;

#[derive(Debug, Default, PartialEq)]
pub struct Wire {
    pub plans: Vec<Plan>,
    pub routes: Vec<Route>,
    /// The type of the number that an SPI constructor takes for the address pins.
    pub strap: Option<Number>,
    routes_by_subject: BTreeMap<Subject, Id<Route>>,
}

/// The plan for each of the chip's buses. Accesses that look alike share a route.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub plans: Vec<Id<Plan>>,
}

/// An access that its frame cannot carry.
pub struct Misfit {
    /// Where the frame is, unless it is a default.
    pub frame: Option<Origin>,
    pub item: String,
    pub item_origin: Origin,
    pub refusal: Refusal,
}

impl Wire {
    /// The chip must have passed the checks of what is written.
    ///
    /// `slots` counts those that the file has so far, for its limit.
    pub fn of(chip: &Chip, slots: &mut usize) -> (Self, Vec<Misfit>) {
        let (mut wire, mut misfits) = (Self::default(), Vec::new());
        let (mut plans, mut routes) = (HashMap::new(), HashMap::new());
        if chip.bus.kinds().next().is_none() && !chip.has_calls() {
            return (wire, misfits);
        }
        // The limit is for frames that a description spells out.
        let (defaults, is_limited) = (request::Defaults::new(chip), !chip.is_basic());
        for request in chip.requests() {
            let mut route = Vec::new();
            for bus in chip.bus.kinds() {
                let mut misfit = |frame: Option<&Frame>, refusal| {
                    let frame = frame.map(|frame| frame.origin).filter(Origin::is_known);
                    let (item, item_origin) = (request.name.to_owned(), request.origins.name);
                    misfits.push(Misfit { frame, item, item_origin, refusal });
                };
                let (frame, header) = match request.frame(chip, bus, &defaults) {
                    Ok(found) => found,
                    Err(refusal) => {
                        misfit(None, refusal);
                        continue;
                    }
                };
                let Request { input, output, wait, .. } = request;
                let key = (bus, frame, header, input, output, wait);
                if let Some(plan) = plans.get(&key) {
                    route.push(*plan);
                    continue;
                }
                match (Planner { chip, bus, input, output, wait }).steps(frame) {
                    Ok(steps) => {
                        let plan = Plan { bus, frame: frame.clone(), header, input, output, steps };
                        *slots += if is_limited { plan.cells().count() } else { 0 };
                        route.push(*plans.entry(key).or_insert(Id::push(&mut wire.plans, plan)));
                    }
                    Err(refusal) => misfit(Some(frame), refusal),
                }
                if is_limited && *slots > limits::PLANNED_SLOTS {
                    let limit = grouped(limits::PLANNED_SLOTS);
                    misfit(
                        None,
                        Refusal::new(format!(
                            "laid out for each size of data, the frames pass the limit of {limit} slots"
                        )),
                    );
                    return (wire, misfits);
                }
            }
            let key = Vec::from_iter(route.iter().map(|plan| plan.0));
            let id = routes
                .entry(key)
                .or_insert_with(|| Id::push(&mut wire.routes, Route { plans: route }));
            wire.routes_by_subject.insert(request.subject, *id);
        }
        let straps = wire.plans.iter().flat_map(|plan| plan.frame.numbers(Source::Strap));
        wire.strap = straps.map(|slot| Number::unsigned(slot.bits.msb() + 1)).max();
        (wire, misfits)
    }

    /// `None` for an access that the description does not allow, or that needs no route.
    pub fn route(&self, subject: Subject) -> Option<Id<Route>> {
        self.routes_by_subject.get(&subject).copied()
    }

    /// The access's plan on each bus.
    pub fn plans_of(&self, subject: Subject) -> impl Iterator<Item = &Plan> {
        let route = self.route(subject).map(|route| &self.routes[route.0]);
        route.into_iter().flat_map(|route| &route.plans).map(|plan| &self.plans[plan.0])
    }

    pub fn on(&self, bus: BusKind) -> impl Iterator<Item = &Plan> {
        self.plans.iter().filter(move |plan| plan.bus == bus)
    }
}
