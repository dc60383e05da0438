//! The algorithms, one in each folder. `common` has what several of them use.

mod abt;
mod adopt;
mod afb;
mod asp_dpop;
mod asp_dpop_programs;
mod common;
mod dpop;
mod dsa;
mod h_dpop;
mod max_sum;
mod mb_dpop;
mod mgm;
mod mgm2;
mod odpop;
mod ph_dpop;
mod syncbb;

use dpop_model::Algorithm;

use crate::descriptor::Descriptor;
pub(crate) use common::gain::{FORBIDDEN, check_range, forbids_something, oriented};
pub(crate) use common::matrix::Matrix;
pub(crate) use common::on_demand::{OnDemand, wide_rules};
pub(crate) use common::partial::Partial;
pub(crate) use common::pseudo_tree::only_generate_tree;

/// Every algorithm's descriptor.
pub fn descriptors() -> impl Iterator<Item = &'static Descriptor> + Clone {
    Algorithm::all().map(descriptor)
}

/// One algorithm's descriptor.
pub fn descriptor(algorithm: Algorithm) -> &'static Descriptor {
    match algorithm {
        Algorithm::AspDpop => &asp_dpop::DESCRIPTOR,
        Algorithm::Dpop => &dpop::DESCRIPTOR,
        Algorithm::HDpop => &h_dpop::DESCRIPTOR,
        Algorithm::PhDpop => &ph_dpop::DESCRIPTOR,
        Algorithm::Odpop => &odpop::DESCRIPTOR,
        Algorithm::Afb => &afb::DESCRIPTOR,
        Algorithm::Syncbb => &syncbb::DESCRIPTOR,
        Algorithm::AspDpopPrograms => &asp_dpop_programs::DESCRIPTOR,
        Algorithm::Dsa => &dsa::DESCRIPTOR,
        Algorithm::Mgm => &mgm::DESCRIPTOR,
        Algorithm::Mgm2 => &mgm2::DESCRIPTOR,
        Algorithm::MaxSum => &max_sum::DESCRIPTOR,
        Algorithm::Adopt => &adopt::DESCRIPTOR,
        Algorithm::Abt => &abt::DESCRIPTOR,
        Algorithm::MbDpop => &mb_dpop::DESCRIPTOR,
    }
}
