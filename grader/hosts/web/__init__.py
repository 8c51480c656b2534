"""The server: students answer in the browser, and instructors watch the class."""
