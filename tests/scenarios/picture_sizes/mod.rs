//! Standard is never larger than its source.
