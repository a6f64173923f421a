"""Small random cases that combine features, and are judged by what must hold in all of them."""
