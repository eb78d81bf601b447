//! The documents that sync carries.
