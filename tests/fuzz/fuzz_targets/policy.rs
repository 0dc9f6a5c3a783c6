#![no_main]

libfuzzer_sys::fuzz_target!(|source: &str| gate_fuzz::policy(source));
