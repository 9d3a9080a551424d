"""The process that holds the JVM. Java stays inside this package."""
