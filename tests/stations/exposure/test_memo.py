import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from stations.exposure.memo import Memo, fingerprint, once_per_record, trim
from stations.exposure.points import PointInputs, PointResult


def test_a_memo_drops_what_was_used_longest_ago_once_it_is_too_heavy():
    memo, computed = Memo(10), []
    for key in "abacab":
        assert memo.get(key, lambda key=key: computed.append(key) or key.upper(), weight=4) == key.upper()
    assert computed == ["a", "b", "c", "b"]
    assert memo.get("heavier than the whole", lambda: 7, weight=11) == 7


def test_threads_that_share_a_small_memo_each_get_their_own_answers():
    memo = Memo(5)

    def squares(step):
        return all(memo.get(n % 17, lambda n=n: (n % 17) ** 2) == (n % 17) ** 2 for n in range(0, 3000 * step, step))

    with ThreadPoolExecutor(6) as threads:
        assert all(threads.map(squares, range(1, 7)))
    assert (len(memo._entries), memo._weight) == (5, 5)


def test_an_answer_lives_as_long_as_its_record_and_is_not_given_to_the_next_at_its_address():
    renamed = once_per_record(lambda point: replace(point, name="Other"))
    assert [renamed(PointInputs("Gate", number, 0)).distance_m for number in range(50)] == list(range(50))
    point = PointInputs("Gate", 5, 0)
    answer = weakref.ref(renamed(point))
    assert renamed(point) is answer()
    del point
    assert answer() is None


def test_a_fingerprint_tells_the_last_bit_but_not_the_order_of_keys():
    def of(**share):
        return fingerprint(PointResult(share, ()))

    assert of(controlled=0.2, uncontrolled=1.0) == of(uncontrolled=1.0, controlled=0.2)
    assert of(controlled=0.2, uncontrolled=1.0) != of(controlled=0.2, uncontrolled=1.0 + 2**-52)


def test_entries_of_antennas_that_are_gone_do_not_pile_up():
    by_antenna = {b"steady": 0}
    for number in range(1000):
        by_antenna[b"%d" % number] = number
        trim(by_antenna, [b"steady", b"%d" % number])
        assert {b"steady", b"%d" % number} <= by_antenna.keys()
        assert len(by_antenna) <= 130
