//! Dense tables, with a cell for each combination of some domains.

use dpop_asp::{Budget, MemoryReservation};

use super::gain::Gain;
use crate::runtime::AgentError;

/// Reserves a dense table with a cell for each combination of domains of these `sizes`, and gives
/// the number of cells. A table that does not fit is refused here, before any of it exists.
pub(crate) fn reserve_cells(
    sizes: impl IntoIterator<Item = usize>,
    budget: &Budget,
) -> Result<(usize, MemoryReservation), AgentError> {
    // The product can be far beyond any integer, and the refusal still has to name it.
    let cells: f64 = sizes.into_iter().map(|size| size as f64).product();
    let bytes = cells * size_of::<Gain>() as f64;
    // No limit makes room for more than the machine can address.
    let bytes = if bytes < isize::MAX as f64 { bytes as u64 } else { u64::MAX };
    match budget.charge(bytes) {
        Ok(charge) => Ok((cells as usize, charge)),
        Err(limit) => Err(AgentError { error: limit.into(), refused: Some(cells) }),
    }
}

/// The `index`-th combination of domains of these `sizes`. The last varies fastest.
pub(crate) fn combination(sizes: &[usize], mut index: usize) -> Vec<usize> {
    let mut positions = vec![0; sizes.len()];
    for (position, size) in positions.iter_mut().zip(sizes).rev() {
        *position = index % size;
        index /= size;
    }
    positions
}
