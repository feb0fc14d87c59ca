//! A page, and the ways that each engine renders it.

use std::hint::black_box;
use std::time::{Duration, Instant};

pub(crate) const OURS: &str = "pomade";
pub(crate) const INTERPRETER: &str = "interpreter";
pub(crate) const FLOOR: &str = "copy";

/// Where the output goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Into a reused buffer, by the engine's fastest way.
    Append,
    /// Into a new string.
    Render,
    /// Into a reused `String`, as a `fmt::Write`.
    RenderInto,
}

impl Mode {
    pub(crate) const ALL: [Self; 3] = [Self::Append, Self::Render, Self::RenderInto];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Append => "append_to",
            Self::Render => "render",
            Self::RenderInto => "render_into",
        }
    }
}

/// One engine in one mode.
pub(crate) struct Entry {
    pub(crate) engine: &'static str,
    pub(crate) mode: Mode,
    pub(crate) output: String,
    /// Times this many renders. The loop is inside, so that no render pays for a dynamic call.
    pub(crate) time: Box<dyn Fn(u32) -> Duration + Sync>,
}

pub(crate) struct Page {
    pub(crate) name: &'static str,
    /// The capacity of what Pomade renders, once its size hint has settled.
    pub(crate) capacity: usize,
    pub(crate) entries: Vec<Entry>,
}

impl Page {
    pub(crate) fn ours(&self, mode: Mode) -> &Entry {
        let ours = |entry: &&Entry| entry.engine == OURS && entry.mode == mode;
        self.entries.iter().find(ours).expect("every page has Pomade in every mode")
    }

    /// Adds an entry. `render` replaces what the buffer holds, and `read` copies that out.
    pub(crate) fn with<T: Sync, Buffer: Default>(
        mut self,
        (engine, mode): (&'static str, Mode),
        data: &'static T,
        render: impl Fn(&T, &mut Buffer) + Sync + 'static,
        read: fn(&Buffer) -> String,
    ) -> Self {
        let mut buffer = Buffer::default();
        render(data, &mut buffer);
        let time = move |count| {
            // Small outputs are sensitive to their address, so turns vary which block they get.
            let mut aside: [Buffer; 3] = Default::default();
            let taken = if count > 100 { fastrand::usize(..=aside.len()) } else { 0 };
            for buffer in &mut aside[..taken] {
                render(data, buffer);
            }
            let mut buffer = Buffer::default();
            // Untimed, to grow the buffer and to warm the caches after the engine before.
            render(data, &mut buffer);
            let start = Instant::now();
            for _ in 0..count {
                render(black_box(data), black_box(&mut buffer));
            }
            start.elapsed()
        };
        self.entries.push(Entry { engine, mode, output: read(&buffer), time: Box::new(time) });
        self
    }
}

/// Data lives as long as the run, so that templates can borrow it.
pub(crate) fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
