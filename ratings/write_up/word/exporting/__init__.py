"""Write the text as a .docx. Every part is written here, so the file holds nothing else."""
