//! Sound pictures in forms that are easily misread.
