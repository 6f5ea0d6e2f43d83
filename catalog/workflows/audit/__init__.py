"""What produced a result, whether it is out of date, and whether it can be reproduced."""
