"""Line diagrams: where the concepts and their labels go, and the formats that show them."""
