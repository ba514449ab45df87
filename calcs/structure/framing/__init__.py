"""Sets out a building whose members are listed one by one."""
