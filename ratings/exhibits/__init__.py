"""Live figures, standard tables and charts, the draft of the financial chapter, and tie-out."""
