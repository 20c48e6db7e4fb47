//! What may be an argument of a message.

use std::borrow::Cow;

use fluent_bundle::FluentValue;

use crate::Sentence;

/// Anything that can be put in words: a name, a number, a sentence, or a typed error or finding.
pub trait Words {
    /// Its words, with their marks.
    fn sentence(&self) -> Sentence;

    /// Its words alone.
    fn words(&self) -> String {
        self.sentence().into_text()
    }

    /// What Fluent prints, or selects a variant by.
    fn value(&self) -> FluentValue<'static> {
        self.sentence().into_markup().into()
    }
}

impl Words for Sentence {
    fn sentence(&self) -> Sentence {
        self.clone()
    }
}

/// Selects `[true]` or `[false]`.
impl Words for bool {
    fn sentence(&self) -> Sentence {
        Sentence::plain(self.to_string())
    }
}

impl<T: Words + ?Sized> Words for &T {
    fn sentence(&self) -> Sentence {
        T::sentence(self)
    }

    fn value(&self) -> FluentValue<'static> {
        T::value(self)
    }
}

impl<T: Words> Words for Box<T> {
    fn sentence(&self) -> Sentence {
        T::sentence(self)
    }
}

macro_rules! texts {
    ($($type:ty),*) => {$(
        impl Words for $type {
            fn sentence(&self) -> Sentence {
                Sentence::plain(self.to_string())
            }
        }
    )*};
}

texts!(str, String, Cow<'_, str>, char);

const LARGEST_EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl Words for $type {
            fn sentence(&self) -> Sentence {
                Sentence::plain(self.to_string())
            }

            fn value(&self) -> FluentValue<'static> {
                // Fluent's numbers are floats, which would round a very large count.
                let number = *self as f64;
                if number.abs() < LARGEST_EXACT {
                    number.into()
                } else {
                    self.to_string().into()
                }
            }
        }
    )*};
}

numbers!(u8, u16, u32, u64, u128, usize, i32, i64);
