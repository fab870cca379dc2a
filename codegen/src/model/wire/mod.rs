//! What each access looks like on each bus.

mod coverage;
mod plan;
mod planner;
mod request;
mod transfer;

use std::collections::{BTreeMap, HashMap};

pub use plan::*;
pub use request::{Addresses, Request, Subject};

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

impl Misfit {
    fn new(request: &Request<'_>, frame: Option<Origin>, refusal: Refusal) -> Self {
        Self { frame, item: request.name.to_owned(), item_origin: request.origins.name, refusal }
    }

    /// A default frame is not in the file, so the help has to show it.
    fn in_frame(request: &Request<'_>, bus: BusKind, frame: &Frame, refusal: Refusal) -> Self {
        if frame.origin.is_known() {
            return Self::new(request, Some(frame.origin), refusal);
        }
        let (name, bus) = (request.name, bus.name());
        let help =
            format!("`{name}` takes the default {bus} frame `{frame}`, unless it has its own");
        let help = refusal.help.iter().fold(help, |help, advice| format!("{help}; {advice}"));
        Self::new(request, None, refusal.help(help))
    }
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
                let (frame, header) = match request.frame(chip, bus, &defaults) {
                    Ok(found) => found,
                    Err(refusal) => {
                        misfits.push(Misfit::new(&request, None, refusal));
                        continue;
                    }
                };
                let Request { input, output, wait, .. } = request;
                let key = (bus, frame, header, input, output, wait);
                let planned = plans.entry(key).or_insert_with(|| {
                    let steps = Planner { chip, bus, input, output, wait }.steps(frame)?;
                    let plan = Plan { bus, frame: frame.clone(), header, input, output, steps };
                    *slots += if is_limited { plan.weight() } else { 0 };
                    Ok::<_, Refusal>(Id::push(&mut wire.plans, plan))
                });
                match planned.clone() {
                    Ok(plan) => route.push(plan),
                    Err(refusal) => misfits.push(Misfit::in_frame(&request, bus, frame, refusal)),
                }
            }
            if is_limited && *slots > limits::PLANNED_SLOTS {
                let limit = grouped(limits::PLANNED_SLOTS);
                let cause = format!("the file's frames pass the limit of {limit} slots");
                let help =
                    "a frame counts once for each size of data and each wait that it is used with";
                misfits.push(Misfit::new(&request, None, Refusal::new(cause).help(help)));
                break;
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
