"""What has no peer, written plainly from its definition in docs/policies.md, in exact arithmetic."""

import random
from fractions import Fraction


def recent_ranks(room, depth):
    if depth <= room:
        return list(range(depth))
    arrived = [(((depth - 1) >> zeros) + 1) >> 1 for zeros in range(54)]
    share = max(q for q in range(room) if sum(min(count, q) for count in arrived) <= room - 1)
    left_over = room - 1 - sum(min(count, share) for count in arrived)
    ranks = [0]
    for zeros, count in enumerate(arrived):
        places = share + (zeros < left_over)
        ranks += [(2 * member + 1) << zeros for member in range(max(count - places, 0), count)]
    return sorted(ranks)


def recent():
    for room in (8, 9, 20, 53, 54, 64, 100, 257):
        deepest = min(2 ** (room - 1), 2**53 - 1)
        drawn = [random.randrange(2 ** random.randrange(1, 54)) for _ in range(6)]
        for depth in sorted({room + 1, 10**6, 2**40, 2**40 + 1, deepest, *drawn}):
            if depth <= deepest:
                yield {"policy": f"recent:{room}", "depth": depth, "retained": recent_ranks(room, depth)}


def fewest():
    for _ in range(60):
        depth = random.randrange(1, 2 ** random.randrange(1, 54))
        max_gap, ratio = depth // random.randrange(1, 2000), Fraction(random.randrange(1, 3000), 1024)
        age, count = 1, 1
        while age < depth:
            age, count = age + 1 + min(max_gap, int(ratio * (age + 1))), count + 1
        yield {"depth": depth, "maxGap": max_gap, "maxRelativeGap": float(ratio), "fewest": count}
