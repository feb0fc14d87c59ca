//! Network addresses are leaves like any `Display` type, but print several times as fast.

use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};

use super::{No, Print, Tag};
use crate::error::Result;
use crate::output::Run;
use crate::output::escaper::Escaper;

macro_rules! addresses {
    ($($type:ty: |$address:pat_param, $out:ident| $write:expr;)*) => {$(
        impl Print for $type {
            type Harmless = No;

            #[inline]
            fn print<E: Escaper>(&self, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
                let $address = *self;
                if E::KEEPS_ADDRESSES { run.detour(|$out| $write) } else { tag.display(self, run) }
            }
        }
    )*};
}

addresses! {
    Ipv4Addr: |address, out| out.ipv4(address);
    Ipv6Addr: |address, out| out.ipv6(address);
    IpAddr: |address, out| match address {
        IpAddr::V4(address) => out.ipv4(address),
        IpAddr::V6(address) => out.ipv6(address),
    };
    SocketAddr: |socket, out| match socket {
        SocketAddr::V4(socket) => out.ipv4(*socket.ip()).and_then(|()| {
            out.run_with(|run| run.text(":").and_then(|()| run.unsigned(socket.port().into())))
        }),
        SocketAddr::V6(_) => out.display(&socket, None),
    };
}
