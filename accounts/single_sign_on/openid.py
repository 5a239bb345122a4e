"""OpenID Connect's code flow, with PKCE, by Authlib. Needs the `oidc` extra."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import Identity, Provider
from accounts.single_sign_on.authorities import authorities_file
from accounts.single_sign_on.linking import admit
from accounts.single_sign_on.providers import TIMEOUT_SECONDS, OpenId, ProviderError, is_loopback
from core.characters import storable
from core.refusals import Refusal

logger = logging.getLogger(__name__)
ENDPOINTS = ("authorization_endpoint", "token_endpoint", "jwks_uri", "userinfo_endpoint")


def redirect_to_provider(request: HttpRequest) -> HttpResponse:
    with _talking() as client:
        back = settings.SITE_URL + reverse("accounts:openid_return")
        response: HttpResponse = client.authorize_redirect(request, back)
        return response


def returning_identity(request: HttpRequest) -> Identity:
    """The identity that the provider vouches for, or a refusal."""
    config = settings.OPENID
    assert config
    if "error" in request.GET:
        logger.warning("OpenID Connect: the provider answered %r", request.GET["error"][:100])
        raise Refusal(_("The provider did not sign you in."))
    with _talking() as client:
        required = {
            "iss": {"essential": True, "value": config.issuer},
            "aud": {"essential": True, "value": config.client_id},
        }
        token = client.authorize_access_token(request, claims_options=required)
        if "id_token" not in token:
            raise ValueError("no ID token was given")
        claims = token["userinfo"]
        sub = claims["sub"]
        if not isinstance(sub, str) or not 0 < len(sub) <= 255 or not sub.isprintable():
            raise ValueError("the subject is malformed")
        subject = f"{config.issuer} {sub}"
        known = Identity.objects.filter(provider=Provider.OIDC, subject=subject).first()
        if not known and config.name_claim not in claims:
            claims = client.userinfo(token=token)
            if claims["sub"] != sub:
                raise ValueError("the user info is about another subject")
    return admit(known or _named(config, claims), subject)


def _named(config: OpenId, claims: Mapping[str, Any]) -> Identity:
    name = claims.get(config.name_claim)
    if not isinstance(name, str) or not name:
        raise Refusal(
            _("The provider did not send “%(claim)s”. Tell an administrator.") % {"claim": config.name_claim}
        )
    name = storable(name)[:255]
    is_email = config.name_claim == "email"
    if is_email and claims.get("email_verified") not in (True, "true"):
        raise Refusal(_("The provider has not verified the address %(name)s.") % {"name": name})
    for identity in Identity.objects.filter(provider=Provider.OIDC, name__iexact=name):
        # Only ASCII letters may differ in case: the Kelvin sign, for one, lowers to "k".
        if identity.name == name or (is_email and identity.name.encode().lower() == name.encode().lower()):
            return identity
    raise Refusal(_("No account here is linked to “%(name)s”. Ask an administrator.") % {"name": name})


@contextmanager
def _talking() -> Iterator[Any]:
    """A client that has just read the provider's configuration, so that new keys need no restart."""
    from authlib.common.errors import AuthlibBaseError
    from authlib.integrations.base_client import MismatchingStateError
    from joserfc.errors import JoseError
    from requests.utils import DEFAULT_CA_BUNDLE_PATH

    config = settings.OPENID
    assert config
    try:
        with authorities_file(DEFAULT_CA_BUNDLE_PATH) as authorities:
            client = _client(config, authorities)
            _check(config, client.load_server_metadata())
            yield client
    except MismatchingStateError as error:
        raise Refusal(
            _("That sign-in was already used, or began in another browser. Start again.")
        ) from error
    # Requests' errors are OSErrors. The last three come of an answer in the wrong shape.
    except (AuthlibBaseError, JoseError, OSError, LookupError, TypeError, ValueError) as error:
        logger.error("OpenID Connect: %s failed: %r", config.issuer, error)
        message = _("Single sign-on is not working just now. Try again, or tell an administrator.")
        raise ProviderError(message) from error


def _client(config: OpenId, authorities: str) -> Any:
    from authlib.integrations.django_client import OAuth

    return OAuth().register(
        "provider",
        client_id=config.client_id,
        client_secret=config.client_secret,
        server_metadata_url=config.issuer.rstrip("/") + "/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid email profile",
            "code_challenge_method": "S256",
            "default_timeout": TIMEOUT_SECONDS,
            "verify": authorities,
            # Neither a proxy nor a CA bundle from the environment may come between.
            "trust_env": False,
        },
    )


def _check(config: OpenId, metadata: dict[str, Any]) -> None:
    if metadata["issuer"] != config.issuer:
        raise ValueError(f"the provider calls itself {metadata['issuer']!r}")
    for name in ENDPOINTS:
        if name in metadata or name != "userinfo_endpoint":
            url = urlsplit(metadata[name])
            if url.scheme != "https" and not (url.scheme == "http" and is_loopback(url.hostname)):
                raise ValueError(f"{name} does not use TLS")
    offered = metadata.get("id_token_signing_alg_values_supported", [])
    signed = [name for name in offered if name != "none" and not name.startswith("HS")]
    metadata["id_token_signing_alg_values_supported"] = signed or ["RS256"]
