"""downstream's answers for the slot policies. -1 stands for no slot, and for an empty one."""

import random

from downstream import dstream

ALGORITHMS = {
    "steady": dstream.steady_algo,
    "stretched": dstream.stretched_algo,
    "tilted": dstream.tilted_algo,
    "hybrid": dstream.hybrid_0_steady_1_tilted_2_algo,
}
MAX_DEPTH = 2**53 - 1
# A larger buffer is sampled at this many slots.
MOST_LISTED = 64


def number(answer):
    return -1 if answer is None else int(answer)


def below(limit):
    """A number of any magnitude, and half of the time one with many trailing zeros."""
    bits = random.randint(1, limit.bit_length())
    zeros = random.choice([0, random.randrange(bits)])
    return min(random.getrandbits(bits) >> zeros << zeros, limit)


def cases():
    for name, algorithm in ALGORITHMS.items():
        for size in (8, 16, 32, 64, 256, 4096, 65536):
            limit = min(algorithm.get_ingest_capacity(size) or MAX_DEPTH, MAX_DEPTH)
            slots = sorted(random.sample(range(size), min(size, MOST_LISTED)))
            depths = {size, size + 1, 2 * size - 1, 3 * size + 3, limit, *(max(below(limit), size) for _ in range(5))}
            if size <= MOST_LISTED:
                depths |= {0, 1, size - 3}
            ranks = {*range(8), size - 1, size, limit - 1, *(max(below(limit), 1) - 1 for _ in range(60))}

            def ranks_in_slots(depth):
                if depth < size:
                    # The hybrid's lookup takes only a full buffer.
                    written = {algorithm.assign_storage_site(size, rank): rank for rank in range(depth)}
                    return [written.get(slot, -1) for slot in slots]
                found = list(algorithm.lookup_ingest_times(size, depth))
                return [number(found[slot]) for slot in slots]

            yield {
                "policy": f"{name}:{size}",
                "maxDepth": limit,
                "written": [[rank, number(algorithm.assign_storage_site(size, rank))] for rank in sorted(ranks)],
                "slots": slots,
                "held": [[depth, ranks_in_slots(depth)] for depth in sorted(depths)],
            }
