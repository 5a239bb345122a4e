from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.urls import path
from django.views.i18n import set_language

from accounts.views import home

app_name = "accounts"
urlpatterns = [
    path("", home.home, name="home"),
    path("sign-in/", auth.LoginView.as_view(template_name="accounts/sign_in.html"), name="sign_in"),
    path("sign-out/", auth.LogoutView.as_view(next_page="accounts:sign_in"), name="sign_out"),
    path("language/", login_not_required(set_language), name="language"),
]
