"""Sites: a folder of pages and assets, and its static build."""
