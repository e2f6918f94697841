mod building;
mod parsed;
