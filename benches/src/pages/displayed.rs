//! Types that engines know only by their `Display`.

use std::fmt;

use ramhorns::encoding::Encoder;

pub(super) struct Date(pub(super) u16, pub(super) u8, pub(super) u8);

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}-{:02}", self.0, self.1, self.2)
    }
}

pub(super) struct Sku(pub(super) &'static str, pub(super) u32);

impl fmt::Display for Sku {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:X}", self.0, self.1)
    }
}

pub(super) struct Address(pub(super) std::net::IpAddr);

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! by_display {
    ($($type:ty),*) => {$(
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl ramhorns::Content for $type {
            fn render_escaped<E: Encoder>(&self, encoder: &mut E) -> Result<(), E::Error> {
                encoder.format_escaped(self)
            }
        }
    )*};
}

by_display!(Date, Sku, Address);
