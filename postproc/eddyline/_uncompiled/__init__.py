"""What stands in for the compiled readers, where the package was installed without them."""
