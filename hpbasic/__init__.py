"""The BASIC of the HP-85 and HP 9845 desktop computers."""
