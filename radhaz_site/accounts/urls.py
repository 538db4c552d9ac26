from django.urls import path

from . import token_views, views

app_name = "accounts"
urlpatterns = [
    path("sign-in/", views.sign_in, name="sign_in"),
    path("sign-out/", views.sign_out, name="sign_out"),
    path("password/", views.change_password, name="change_password"),
    path("password/forgot/", views.forgot_password, name="forgot_password"),
    path("password/set/<uidb64>/<token>/", views.set_password, name="set_password"),
    path("profile/", views.profile, name="profile"),
    path("profile/tokens/", token_views.own_tokens, name="tokens"),
    path("profile/tokens/<int:pk>/revoke/", token_views.revoke_own_token, name="revoke_token"),
    path("accounts/", views.account_list, name="list"),
    path("accounts/new/", views.edit_account, name="new"),
    path("accounts/<int:pk>/", views.edit_account, name="edit"),
    path("accounts/<int:pk>/password-link/", views.password_link, name="password_link"),
    path("accounts/tokens/", token_views.all_tokens, name="all_tokens"),
    path("accounts/tokens/<int:pk>/revoke/", token_views.revoke_any_token, name="revoke_any_token"),
]
