//! Makes functions of what one row has been given.
//!
//! A function pointer cannot hold a row's binding. So `pages!` makes a type for each row, whose constant
//! is that row, and a function that is generic over this type has the binding as a constant.

use crate::table::entry::Serve;
use crate::table::request::{Item, serve};
use crate::text::flash::Flash;

/// A constructor, and the type of its `item`.
pub trait Constructor {
    /// The data that it puts in flash.
    type Item: 'static;
}

/// One row of a table, as it was written.
pub trait Literal {
    /// Its constructor.
    type Row: Constructor;
    /// That, with all its options.
    const ROW: Self::Row;
    /// Where its item is.
    const ITEM: Flash<<Self::Row as Constructor>::Item>;
}

/// A choice has its values too.
pub trait ChoiceValues<T: 'static> {
    /// Where they are.
    const VALUES: Flash<[T]>;
}

/// The function of a row whose item has code of its own.
pub const fn serve_item<S, C, L: Literal<Row: Constructor<Item: Item<S, C>>>>() -> Serve<S, C> {
    |entry, request| serve(&entry.site, request, L::ITEM)
}

/// The way through the binding of a literal, whose value has `Data`.
macro_rules! way_of {
    ($literal:ty) => {
        $crate::value::way::Way::Functions(
            |state, at, bytes| {
                let address = &mut None;
                let value = const { <$literal>::ROW.binding }.read(state, at, address);
                $crate::value::way::ReadResult::of(value, *address, bytes)
            },
            |state, at, bytes, rejected| {
                let value = $crate::value::data::Data::decode(bytes);
                const { <$literal>::ROW.binding }.write(state, at, value, rejected)
            },
        )
    };
}

pub(crate) use way_of;
