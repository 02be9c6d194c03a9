//! Types that can be kept as bytes.

use super::schema::{IntegerType, Schema};
use crate::number::{decimal::is_zero, quantity::Quantity};
use crate::text::phrase::Phrase;
use heapless::String;

/// A type that a menu can hold as bytes: the value of a row, or the state of its editor.
///
/// Integers, `f32`, `bool`, `()`, heapless's `String`, and arrays and pairs of these have it. For a
/// type of your own, convert to one of those:
///
/// ```
/// use lcd_backpack_ui::menu::Data;
///
/// #[derive(Clone)]
/// struct Window { opens: u16, closes: u16 }
///
/// impl Data for Window {
///     const SIZE: usize = <[u16; 2]>::SIZE;
///
///     fn decode(bytes: &[u8]) -> Self {
///         let [opens, closes] = Data::decode(bytes);
///         Self { opens, closes }
///     }
///
///     fn encode(&self, bytes: &mut [u8]) {
///         [self.opens, self.closes].encode(bytes);
///     }
/// }
/// ```
pub trait Data: Clone {
    /// How many bytes it takes.
    const SIZE: usize;
    /// What those mean.
    const SCHEMA: Schema = Schema::Bytes;

    /// Reads it from the start of `bytes`. They may be all zeros, or come from other firmware.
    fn decode(bytes: &[u8]) -> Self;
    /// Writes it to the start of `bytes`.
    fn encode(&self, bytes: &mut [u8]);
}

impl<T: Quantity> Data for T {
    const SIZE: usize = size_of::<T>();
    const SCHEMA: Schema = if T::IS_FLOAT {
        Schema::Float { decimals: 0 }
    } else {
        Schema::Integer {
            integer: IntegerType::of::<T::Units>(),
            decimals: 0,
        }
    };

    fn decode(bytes: &[u8]) -> Self {
        T::read(bytes)
    }

    fn encode(&self, bytes: &mut [u8]) {
        self.write(bytes);
    }
}

/// It makes a number that is positive and finite in any type, and so is not zero after a store has converted it.
const NONE_BYTE: u8 = 0x7F;

/// Two numbers of its type, so that a store can convert both to another. The second is zero unless it is `None`.
impl<T: Quantity> Data for Option<T> {
    const SIZE: usize = 2 * T::SIZE;

    fn decode(bytes: &[u8]) -> Self {
        is_zero(bytes.get(T::SIZE..Self::SIZE)?).then(|| T::read(bytes))
    }

    fn encode(&self, bytes: &mut [u8]) {
        bytes
            .iter_mut()
            .take(Self::SIZE)
            .for_each(|byte| *byte = if self.is_some() { 0 } else { NONE_BYTE });
        self.unwrap_or(T::ZERO).write(bytes);
    }
}

impl Data for bool {
    const SIZE: usize = 1;
    const SCHEMA: Schema = Schema::Toggle;

    fn decode(bytes: &[u8]) -> Self {
        u8::decode(bytes) != 0
    }

    fn encode(&self, bytes: &mut [u8]) {
        u8::from(*self).encode(bytes);
    }
}

impl Data for () {
    const SIZE: usize = 0;

    fn decode(_: &[u8]) -> Self {}

    fn encode(&self, _: &mut [u8]) {}
}

impl<A: Data, B: Data> Data for (A, B) {
    const SIZE: usize = A::SIZE + B::SIZE;

    fn decode(bytes: &[u8]) -> Self {
        let rest = bytes.get(A::SIZE..).unwrap_or(&[]);
        (A::decode(bytes), B::decode(rest))
    }

    fn encode(&self, bytes: &mut [u8]) {
        self.0.encode(bytes);
        self.1.encode(bytes.get_mut(A::SIZE..).unwrap_or(&mut []));
    }
}

impl<T: Data, const N: usize> Data for [T; N] {
    const SIZE: usize = T::SIZE * N;
    const SCHEMA: Schema = match T::SCHEMA {
        Schema::Integer { integer, .. } => Schema::Parts(integer),
        _ => Schema::Bytes,
    };

    fn decode(bytes: &[u8]) -> Self {
        core::array::from_fn(|index| T::decode(bytes.get(index * T::SIZE..).unwrap_or(&[])))
    }

    fn encode(&self, bytes: &mut [u8]) {
        for (index, element) in self.iter().enumerate() {
            element.encode(bytes.get_mut(index * T::SIZE..).unwrap_or(&mut []));
        }
    }
}

impl<const N: usize> Data for String<N> {
    const SIZE: usize = N;
    const SCHEMA: Schema = Schema::Text;

    fn decode(bytes: &[u8]) -> Self {
        let mut text = Self::new();
        let _ = text_in(bytes.get(..N).unwrap_or(bytes))
            .chars()
            .try_for_each(|c| text.push(c));
        text
    }

    fn encode(&self, bytes: &mut [u8]) {
        let mut text = self.bytes().filter(|&byte| byte != 0);
        for byte in bytes.iter_mut().take(N) {
            *byte = text.next().unwrap_or(0);
        }
    }
}

/// The text before the first zero.
pub fn text_in(bytes: &[u8]) -> Phrase<'_> {
    Phrase::utf8(bytes.split(|&byte| byte == 0).next().unwrap_or(&[]))
}
