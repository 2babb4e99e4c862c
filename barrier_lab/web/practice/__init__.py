"""What the three practice pages draw."""
