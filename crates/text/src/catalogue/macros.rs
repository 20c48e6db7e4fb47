//! How code asks for a message.

/// The message with this key, as a [`Sentence`](crate::Sentence).
///
/// Arguments are named as for `format!`: `sentence!(node_of, node, total = trace.len())`. Each is
/// borrowed, and may be anything that has [`Words`](crate::Words).
#[macro_export]
macro_rules! sentence {
    ($key:ident $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        let _ = $crate::catalogue::keys::$key { $($name: ()),* };
        $crate::catalogue::format(
            stringify!($key),
            &[$((stringify!($name), &$crate::sentence!(@value $name $($value)?))),*],
        )
    }};
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}

/// As [`sentence!`](crate::sentence!), but a plain `String` without marks.
#[macro_export]
macro_rules! say {
    ($($message:tt)*) => {
        $crate::sentence!($($message)*).into_text()
    };
}

/// Gives an enum its [`Words`](crate::Words): a message for each variant, with the fields that are
/// listed as its arguments. A field may be reworked first, as in `{ steps = list::or(steps) }`.
macro_rules! wording {
    ($type:ty: $(
        $variant:ident $({ $($field:ident $(= $value:expr)?),* })? $(($inner:ident))? => $key:ident,
    )*) => {
        impl $crate::Words for $type {
            fn sentence(&self) -> $crate::Sentence {
                match self {$(
                    Self::$variant { $($($field,)*)? $(0: $inner,)? .. } => {
                        $crate::sentence!($key $($(, $field $(= $value)?)*)? $(, $inner)?)
                    }
                )*}
            }
        }
    };
}

pub(crate) use wording;
