import pytest

from notchbook import sign_on_variables as variables

OIDC = {"OIDC_ISSUER": "https://id.invalid/a", "OIDC_CLIENT_ID": "id", "OIDC_CLIENT_SECRET": "secret"}
LDAP = {"LDAP_URL": "ldap+tls://dc.invalid:389", "LDAP_BASE": "dc=example,dc=com"}


@pytest.fixture
def read(monkeypatch):
    def read(given, installed=True):
        for name, value in given.items():
            monkeypatch.setenv(f"NOTCHBOOK_{name}", value)
        monkeypatch.setattr(variables, "find_spec", lambda _module: installed)
        return variables.openid(), variables.directory()

    return read


def test_both_are_optional_and_may_be_used_together(read):
    assert read({}, installed=False) == (None, None)
    openid, directory = read(OIDC | LDAP)
    assert (openid.issuer, openid.name_claim) == ("https://id.invalid/a", "email")
    assert (directory.url, directory.start_tls) == ("ldap://dc.invalid:389", True)
    assert "secret" not in repr(openid)


@pytest.mark.parametrize(("given", "extra"), [(OIDC, "oidc"), (LDAP, "ldap")])
def test_a_missing_extra_stops_the_start(read, given, extra):
    with pytest.raises(SystemExit, match=f"the `{extra}` extra is not installed"):
        read(given, installed=False)


@pytest.mark.parametrize(
    ("given", "named"),
    [
        (OIDC | {"OIDC_ISSUER": "http://id.invalid"}, "https://"),
        (OIDC | {"OIDC_CLIENT_SECRET": ""}, "OIDC_CLIENT_SECRET"),
        (OIDC | {"OIDC_ISSUER": ""}, "OIDC_ISSUER is not"),
        (LDAP | {"LDAP_URL": "ldap://dc.invalid"}, "in clear"),
        (LDAP | {"LDAP_URL": "ldaps://dc.invalid/dc=example"}, "LDAP_URL"),
        (LDAP | {"LDAP_BASE": ""}, "LDAP_BASE"),
        (LDAP | {"LDAP_BIND_DN": "cn=reader"}, "LDAP_BIND_PASSWORD"),
        (LDAP | {"LDAP_FILTER": "ou=ratings"}, "LDAP_FILTER"),
        (LDAP | {"LDAP_NAME_ATTRIBUTE": "uid=*"}, "LDAP_NAME_ATTRIBUTE"),
    ],
)
def test_a_bad_variable_is_named(read, given, named):
    with pytest.raises(SystemExit, match=named):
        read(given)
