//! A head start for the allocator.

/// glibc grows a thread's heap a few pages at a time, which takes over a thousand system calls in a report. Once it has
/// seen a large block freed it keeps that much, and memory that is never touched costs nothing.
pub fn make_room() {
    const MEBIBYTE: usize = 1 << 20;
    let reserve = |mebibytes: usize| drop(std::hint::black_box(Vec::<u8>::with_capacity(mebibytes * MEBIBYTE)));
    reserve(24);
    reserve(20);
    rayon::spawn_broadcast(move |_| reserve(20));
}
