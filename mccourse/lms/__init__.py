"""Either side of grading: what an LMS hands over, and what it takes back."""
