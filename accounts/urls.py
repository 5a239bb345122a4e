from django.urls import path

from accounts.agency import views as agency
from accounts.home import views as home
from accounts.operations import views as operations
from accounts.people import history_views
from accounts.people import views as people
from accounts.sign_in import password_views, profile_views
from accounts.sign_in import views as sign_in
from accounts.single_sign_on import people_views
from accounts.single_sign_on import views as openid
from accounts.tokens import views as tokens

app_name = "accounts"
urlpatterns = [
    path("", home.home, name="home"),
    path("sign-in/", sign_in.SignIn.as_view(), name="sign_in"),
    path("sign-in/code/", sign_in.enter_code, name="enter_code"),
    path("sign-in/oidc/", openid.start, name="openid_start"),
    path("sign-in/oidc/return/", openid.come_back, name="openid_return"),
    path("sign-out/", sign_in.sign_out, name="sign_out"),
    path("language/", sign_in.switch_language, name="language"),
    path("password/forgotten/", password_views.forgotten_password, name="forgotten_password"),
    path("password/<uidb64>/<token>/", password_views.SetPassword.as_view(), name="set_password"),
    path("account/", profile_views.profile, name="profile"),
    path("account/email/", profile_views.change_email, name="change_email"),
    path("account/password/", password_views.change_password, name="change_password"),
    path("account/two-step/", profile_views.set_up_two_step, name="set_up_two_step"),
    path("account/two-step/remove/", profile_views.remove_two_step, name="remove_two_step"),
    path("account/tokens/", tokens.own_tokens, name="tokens"),
    path("account/tokens/new/", tokens.new_token, name="new_token"),
    path("account/tokens/<int:pk>/revoke/", tokens.revoke, name="revoke_token"),
    path("people/tokens/", tokens.all_tokens, name="all_tokens"),
    path("people/", people.people, name="people"),
    path("people/new/", people.add_person, name="add_person"),
    path("people/changes/", history_views.access_changes, name="access_changes"),
    path("people/single-sign-on/", people_views.links, name="single_sign_on"),
    path("people/<int:pk>/", people.person, name="person"),
    path("people/<int:pk>/active/", people.set_active, name="set_active"),
    path("people/<int:pk>/password-link/", people.password_link, name="password_link"),
    path("people/<int:pk>/reset-two-step/", people.reset_two_step, name="reset_two_step"),
    path("agency/", agency.agency_settings, name="agency"),
    path("agency/jobs/", operations.jobs, name="jobs"),
    path("agency/jobs/<int:pk>/retry/", operations.retry, name="retry_job"),
    path("health/", operations.health, name="health"),
]
