//! The macro that puts tables in flash.

/// Declares pages and dialogs, whose rows and texts stay in program memory on every target.
///
/// Each row is an item's constructor, followed by its options. A constant needs its type spelled
/// out, so an item that serves several types names the one that it is given:
///
/// | Field | Item |
/// |---|---|
/// | `u16`, `f32` and so on | `Number::<u16>` |
/// | An enum `Mode` | `Choice::<Mode>` |
/// | `String<12>` | `TextInput::<12>` |
/// | `[u8; 2]` | `Fields::<u8, 2>` |
///
/// `Row::new("Text")` is a heading. `Own::new(&item)` takes any other [`Item`](crate::menu::Item),
/// such as one of your own, which on an AVR then takes RAM.
///
/// ```
/// use lcd_backpack_ui::{field, pages};
///
/// struct Lamp { level: u8, on: bool }
///
/// pages! {
///     static MENU: Page<Lamp> = [
///         Toggle::new("Lamp", field!(Lamp.on)),
///         Number::<u8>::new("Level", field!(Lamp.level), 1..=9).when(|lamp| lamp.on),
///     ];
///     static BROKEN: Dialog<Lamp> = [Message::new("The bulb has blown")];
/// }
/// ```
///
/// Two rows of one id must have the same field:
///
/// ```compile_fail,E0080
/// # use lcd_backpack_ui::{field, pages};
/// # struct Lamp { dim: bool, on: bool }
/// pages! {
///     static MENU: Page<Lamp> = [Toggle::new("Lamp", field!(Lamp.on)).id("lamp")];
///     static MORE: Page<Lamp> = [Toggle::new("Dim", field!(Lamp.dim)).id("Lamp")];
/// }
/// ```
///
/// So must two whose ids have the same checksum, under which they would be [stored](crate::menu::store):
///
/// ```compile_fail,E0080
/// # use lcd_backpack_ui::{field, pages};
/// # struct Lamp { dim: bool, on: bool }
/// pages! {
///     static MENU: Page<Lamp> = [
///         Toggle::new("Lamp", field!(Lamp.on)).id("plumless"),
///         Toggle::new("Dim", field!(Lamp.dim)).id("buckeroo"),
///     ];
/// }
/// ```
#[macro_export]
macro_rules! pages {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis static $name:ident: $sort:ident<$state:ty $(, $command:ty)?> = [$(
            $item:ident $(::<$($($argument:tt)::+),+>)? ::$new:ident $arguments:tt
            $(.$option:ident $options:tt)*
        ),* $(,)?];
    )*) => {
        #[allow(long_running_const_eval)]
        const _: () = $crate::__private::check_namings(&[$($(
            $crate::__private::Naming::new(
                stringify!($state),
                $crate::__item!(@field $item $arguments),
                $crate::__item!(@id $($option $options)*),
            ),
        )*)*]);
    $(
        $(#[$attribute])*
        $visibility static $name: $crate::menu::$sort<$state $(, $command)?> = {
            type __State = $state;
            #[allow(unused_parens)]
            type __Command = ($($command)?);
            const __ITEMS: &[$crate::__private::Written<__State, __Command>] = &[$(
                $crate::__item!($item [$($($($argument)::+),+)?] $new $arguments $(.$option $options)*)
            ),*];
            const __ROWS: usize = $crate::__private::count_rows(__ITEMS);
            $crate::__flash!(
                __SLOTS: [$crate::__private::Slot<__State, __Command>; __ROWS] = $crate::__private::lay_out(__ITEMS)
            );
            $crate::__item!(@$sort $crate::__private::Table(__SLOTS))
        };
    )*};
}

/// Puts one item in flash, and gives what `lay_out` needs to know of it.
#[doc(hidden)]
#[macro_export]
macro_rules! __item {
    // By name, or a crate that uses the page would get a copy, which on an AVR takes RAM.
    (@Page $table:expr) => {{
        static __PAGE: [&dyn $crate::menu::Item<__State, __Command>; 1] = [&$table];
        &__PAGE
    }};
    (@Dialog $table:expr) => {{
        const { assert!(__ROWS == 1, "a dialog is one item") };
        &$table
    }};

    (@id) => { "" };
    (@id id($id:expr $(,)?) $($rest:tt)*) => { $id };
    (@id $option:ident $options:tt $($rest:tt)*) => { $crate::__item!(@id $($rest)*) };

    (@field Repeat $arguments:tt) => { "" };
    (@field $item:ident ($label:expr, $field:expr $(, $($rest:tt)*)?)) => { stringify!($field) };
    (@field $item:ident $arguments:tt) => { "" };

    (@type Action) => { $crate::menu::Action<__State, __Command> };
    (@type List) => { $crate::menu::List<__State, __Command> };
    (@type Locked) => { $crate::menu::Locked<__State, __Command> };
    (@type Repeat) => { $crate::menu::Repeat<__State, __Command> };
    (@type Submenu) => { $crate::menu::Submenu<__State, __Command> };
    (@type Wizard) => { $crate::menu::Wizard<__State, __Command> };
    (@type Number) => { compile_error!("name the field's type, as in `Number::<u16>::new`") };
    (@type Choice) => { compile_error!("name the field's type, as in `Choice::<Mode>::new`") };
    (@type TextInput) => { compile_error!("name the string's capacity, as in `TextInput::<12>::new`") };
    (@type Fields) => { compile_error!("name the array's type and length, as in `Fields::<u8, 2>::time`") };
    (@type $item:ident $($argument:tt)*) => { $crate::menu::$item<__State, $($argument)*> };

    (@texts) => { $crate::__packed!(__TEXTS, |packer| __ITEM.pack(packer, None)); };
    (@packed $item:expr) => { $item.pack(&mut $crate::__private::Packer::new(&mut []), Some(__TEXTS)) };
    (@stored $serve:ident, $type:ty, $value:expr) => {{
        const { assert!(size_of::<$type>() < 256, "an item in flash must be under 256 bytes") };
        $crate::__flash!(__STORED: $type = $value);
        |request| $crate::__private::$serve(request, __STORED)
    }};
    (@whole $type:ty, $item:expr) => { $crate::__item!(@stored serve_stored, $type, $crate::__item!(@packed $item)) };

    (Own [] new($item:expr)) => {{
        static __OWN: &dyn $crate::menu::Item<__State, __Command> = $item;
        (|request| $crate::__private::serve_own(__OWN, request), false, 1)
    }};
    (Row [] $($call:tt)*) => {{
        const __ITEM: $crate::menu::Row<__State> = $crate::menu::Row::<__State>::$($call)*;
        $crate::__item!(@texts);
        ($crate::__item!(@whole $crate::menu::Row<__State>, __ITEM), false, 1)
    }};
    (Repeat [] $($call:tt)*) => {{
        type __Submenu = $crate::__item!(@type Submenu);
        const __REPEAT: $crate::__item!(@type Repeat) = <$crate::__item!(@type Repeat)>::$($call)*;
        const __ITEM: __Submenu = __REPEAT.submenu();
        $crate::__item!(@texts);
        ($crate::__item!(@stored serve_repeated, __Submenu, $crate::__item!(@packed __ITEM)), false, __REPEAT.count())
    }};
    (Choice [$value:ty] $($call:tt)*) => {{
        type __Choice = $crate::menu::Choice<__State, $value>;
        const __ITEM: __Choice = __Choice::$($call)*;
        $crate::__item!(@texts);
        $crate::__flash!(__VALUES: [$value; __ITEM.count()] = __ITEM.values());
        type __Stored = $crate::menu::Choice<__State, $value, $crate::__private::Flash<[$value]>>;
        let serve: $crate::__private::Serve<__State, __Command> =
            $crate::__item!(@stored serve_stored, __Stored, $crate::__item!(@packed __ITEM).with_values(__VALUES));
        (serve, __ITEM.is_unconditional(), 1)
    }};
    (Number [$value:ty] $($call:tt)*) => {{
        type __Number = $crate::menu::Number<__State, $value>;
        const __ITEM: __Number = __Number::$($call)*;
        $crate::__item!(@texts);
        // Only the form that is chosen is linked.
        let serve: $crate::__private::Serve<__State, __Command> = if __ITEM.is_brief() {
            $crate::__item!(@stored serve_brief, $crate::__private::Brief<__State, $value>, __ITEM.brief(__TEXTS))
        } else {
            $crate::__item!(@whole __Number, __ITEM)
        };
        (serve, __ITEM.is_unconditional(), 1)
    }};
    ($item:ident [$($argument:tt)*] $($call:tt)*) => {{
        type __Item = $crate::__item!(@type $item $($argument)*);
        const __ITEM: __Item = __Item::$($call)*;
        $crate::__item!(@texts);
        ($crate::__item!(@whole __Item, __ITEM), __ITEM.is_unconditional(), 1)
    }};
}
