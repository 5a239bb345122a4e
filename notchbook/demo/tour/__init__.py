"""The newcomer's way through one rating, from a dropped annual report to the signed PDF."""
