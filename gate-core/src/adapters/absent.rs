//! What stands in for an adapter's macro while its feature is off.

/// Expands to the error that it is given.
#[doc(hidden)]
#[macro_export]
macro_rules! __gate_absent {
    ($name:ident [$($setting:tt)*] $($error:tt)*) => { $($error)* };
}
