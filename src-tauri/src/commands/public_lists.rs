//! Other people's lists.
