from lcexact.processes import core_count

__all__ = ["core_count"]
