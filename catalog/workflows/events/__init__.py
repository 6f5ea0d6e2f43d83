"""Events: listing them, grouping their reports and choosing among their origins."""
