from core.queries import has_words
from ratings.models import Issuer


def test_words_match_as_the_plain_lookups_do(db):
    for name in ("虚构TCL集团", "Émile 100% Ltd.", "a_b", "axb", "虚构"):
        Issuer.objects.create(name=name)
    for words in ("虚构", "构tcl", "LTD.", "émile", "Émile 100% ltd.", "%", "_", "A_B", "\\"):
        for whole, lookup in [(False, "name__icontains"), (True, "name__iexact")]:
            found = Issuer.objects.filter(has_words("name", words, whole=whole))
            assert list(found) == list(Issuer.objects.filter(**{lookup: words})), words
