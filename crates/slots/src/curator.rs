use crate::{Kind, SlotPolicy};
use core::{fmt, marker::PhantomData};

/// A type that names a [`Kind`], for the type of a [`SlotCurator`].
pub trait Marker {
    /// The kind that it names.
    const KIND: Kind;
}

macro_rules! markers {
    ($($kind:ident),*) => {$(
        #[doc = concat!("Names [`Kind::", stringify!($kind), "`].")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $kind;

        impl Marker for $kind {
            const KIND: Kind = Kind::$kind;
        }
    )*};
}
markers!(Steady, Stretched, Tilted, Hybrid);

/// The values that a slot policy retains from a stream: a counter and then an array, laid out as in C.
///
/// It can be a `static`:
///
/// ```
/// use dripstone_slots::{SlotCurator, Steady};
/// use std::sync::Mutex;
/// static LOG: Mutex<SlotCurator<Steady, i16, 64>> = Mutex::new(SlotCurator::new(0));
/// assert_eq!(LOG.lock().unwrap().push(-40), Ok(Some(0)));
/// assert_eq!(size_of::<SlotCurator<Steady, i16, 64>>(), 8 + 64 * 2);
/// ```
///
/// A size that is not a power of two fails to compile,
///
/// ```compile_fail,E0080
/// let log = dripstone_slots::SlotCurator::<dripstone_slots::Steady, i16, 100>::new(0);
/// ```
///
/// as does one under 8
///
/// ```compile_fail,E0080
/// let log = dripstone_slots::SlotCurator::<dripstone_slots::Hybrid, i16, 4>::new(0);
/// ```
///
/// or over 65,536:
///
/// ```compile_fail,E0080
/// let log = dripstone_slots::SlotCurator::<dripstone_slots::Tilted, u8, 131_072>::from_slots(0, [0; 131_072]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct SlotCurator<K, T, const SIZE: usize> {
    depth: u64,
    slots: [T; SIZE],
    kind: PhantomData<K>,
}

/// A push or a counter went past [`SlotPolicy::max_depth`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DepthLimit {
    /// The policy's greatest depth.
    pub max_depth: u64,
}

impl<K: Marker, T, const SIZE: usize> SlotCurator<K, T, SIZE> {
    /// The policy that it follows.
    pub const POLICY: SlotPolicy = SlotPolicy::new(K::KIND, SIZE)
        .expect("the size of a SlotCurator must be a power of two from 8 to 65,536");

    const LIMIT: DepthLimit = DepthLimit { max_depth: Self::POLICY.max_depth() };

    /// An empty curator, with `blank` in every slot. A blank is never read back.
    pub const fn new(blank: T) -> Self
    where
        T: Copy,
    {
        // Naming the policy is what checks the size.
        let _ = Self::POLICY;
        Self { depth: 0, slots: [blank; SIZE], kind: PhantomData }
    }

    /// A curator that goes on from another's [`SlotCurator::depth`] and [`SlotCurator::slots`], as after a
    /// restart. At depth 0, it is how to start with values that are not `Copy`.
    ///
    /// ```
    /// use dripstone_slots::{SlotCurator, Tilted};
    /// let log = SlotCurator::<Tilted, char, 8>::from_slots(3, ['a', 'b', ' ', ' ', ' ', 'c', ' ', ' '])?;
    /// assert!(log.iter().eq([(0, &'a'), (1, &'b'), (2, &'c')]));
    /// assert!(SlotCurator::<Tilted, char, 8>::from_slots(256, *log.slots()).is_err());
    /// # Ok::<(), dripstone_slots::DepthLimit>(())
    /// ```
    pub fn from_slots(depth: u64, slots: [T; SIZE]) -> Result<Self, DepthLimit> {
        if depth > Self::LIMIT.max_depth {
            return Err(Self::LIMIT);
        }
        Ok(Self { depth, slots, kind: PhantomData })
    }

    /// Deposits one value, and gives the slot that it wrote, if any. At the policy's greatest depth it fails and
    /// changes nothing.
    #[inline]
    pub fn push(&mut self, value: T) -> Result<Option<usize>, DepthLimit> {
        let rank = self.depth;
        if rank >= Self::LIMIT.max_depth {
            return Err(Self::LIMIT);
        }
        self.depth += 1;
        let slot = Self::POLICY.slot(rank);
        if let Some(stored) = slot.and_then(|slot| self.slots.get_mut(slot)) {
            *stored = value;
        }
        Ok(slot)
    }

    /// How many values have been pushed.
    pub const fn depth(&self) -> u64 {
        self.depth
    }

    /// How many values are held.
    pub fn len(&self) -> usize {
        self.depth.min(SIZE as u64) as usize
    }

    /// Whether nothing has been pushed.
    pub const fn is_empty(&self) -> bool {
        self.depth == 0
    }

    /// The array, in slot order. With the depth, it is all that a reader needs.
    pub const fn slots(&self) -> &[T; SIZE] {
        &self.slots
    }

    /// Each rank held and its value, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (u64, &T)> {
        Self::POLICY
            .ranks(self.depth)
            .filter_map(|rank| Some((rank, self.slots.get(Self::POLICY.slot(rank)?)?)))
    }

    /// The value of `rank`, if it is held.
    pub fn get(&self, rank: u64) -> Option<&T> {
        let slot = Self::POLICY.slot(rank)?;
        self.slots.get(slot).filter(|_| Self::POLICY.rank_in(slot, self.depth) == Some(rank))
    }
}

impl fmt::Display for DepthLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the depth must stay at most the policy's greatest, {}; more slots may raise it",
            self.max_depth
        )
    }
}

impl core::error::Error for DepthLimit {}
