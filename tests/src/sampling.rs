//! Long sweeps try a sample of their cases, unless `FULL_SWEEPS` is set, as it is in `.ci/run`.

/// A long sweep tries one case in this many. A prime does not fall in step with nibbles, bytes or words.
pub fn stride() -> usize {
    match std::env::var_os("FULL_SWEEPS") {
        Some(_) => 1,
        None => 7,
    }
}

/// The cases that this run tries.
pub fn sample<I: IntoIterator>(cases: I) -> impl Iterator<Item = I::Item> {
    cases.into_iter().step_by(stride())
}
