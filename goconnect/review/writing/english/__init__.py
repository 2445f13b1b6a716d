"""Every sentence of a review, and the stories of mistakes that are made of them."""
