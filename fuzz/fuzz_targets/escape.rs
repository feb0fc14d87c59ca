#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    pomade_fuzz::check::escape(input);
});
