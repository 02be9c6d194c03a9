//! Which element of a repeated page is meant.

/// How deep [`Repeat`](super::Repeat)s can nest. Rows that lie deeper are left out.
const MOST: usize = 3;

/// The element of each [`Repeat`](super::Repeat) above a row, outermost first, counted from 0.
///
/// Closures take it apart: `|app, [zone, ..]| app.zones[zone].on`.
pub type Indices = [usize; MOST];

/// [`Indices`] in less room, and how many of them there are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct At {
    indices: [u8; MOST],
    count: u8,
}

impl At {
    pub(super) const TOP: Self = Self {
        indices: [0; MOST],
        count: 0,
    };

    /// Goes one level further in. `None` if there is no room.
    pub(super) fn push(&mut self, index: u8) -> Option<()> {
        *self.indices.get_mut(usize::from(self.count))? = index;
        self.count += 1;
        Some(())
    }

    pub(super) fn used(&self) -> &[u8] {
        &self.indices[..usize::from(self.count) % (MOST + 1)]
    }

    pub(super) fn indices(&self) -> Indices {
        let [first, second, third] = self.indices;
        [first.into(), second.into(), third.into()]
    }

    /// The index of a level, held within the array so that no access can fail.
    pub fn index<T, const N: usize>(&self, level: usize, _array: &[T; N]) -> usize {
        const { assert!(N > 0, "a repeated array needs an element") };
        usize::from(self.indices[level % MOST]).min(N - 1)
    }
}

/// A function of the program's that reads the state, and perhaps needs the indices too.
pub(super) enum Rule<S, T> {
    Plain(fn(&S) -> T),
    Indexed(fn(&S, Indices) -> T),
}

copy!([S, T] Rule<S, T>);

impl<S, T> Rule<S, T> {
    pub fn apply(&self, state: &S, at: &At) -> T {
        match self {
            Self::Plain(rule) => rule(state),
            Self::Indexed(rule) => rule(state, at.indices()),
        }
    }
}

impl<S, T> core::fmt::Debug for Rule<S, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Rule")
    }
}
